// What may not be changed: by the address of a frame, or in the step of a lesson.
import type { Lock } from "../core";
import { isLockedByAddress } from "../embed/options";
import { stepOf } from "./state";
import { store } from "./store";

export const isLocked = (lock: Lock): boolean => isLockedByAddress(lock) || !!stepOf(store.state)?.lock?.includes(lock);
