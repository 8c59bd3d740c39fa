import type { JSX } from "preact";
import { pageAddress } from "../../embed/options";
import { codeOf } from "../../state/address";
import { Dialog } from "../../ui/Dialog";
import { Copyable, isHosted, NotHosted, type ShareProps } from "./parts";

/** Some mail and chat programs cut links that are longer. */
const SAFE_LENGTH = 2000;

export function ShareDialog({ state, onClose }: ShareProps): JSX.Element {
  const [{ scenario, lesson }, code] = [state, codeOf(state)];
  const address = code ? pageAddress(code) : "";
  return (
    <Dialog title="Share a link" onClose={onClose}>
      {isHosted ? (
        <>
          <p>
            The link holds {lesson && "the lesson, "}the network, the settings and this view. Nothing is stored on a
            server.
          </p>
          <Copyable label="Link" text={address} />
          {address.length > SAFE_LENGTH && (
            <p class="note">
              It has {address.length} characters, which some mail and chat programs cut short. A saved file is safer
              there.
            </p>
          )}
        </>
      ) : (
        <NotHosted scenario={scenario} />
      )}
    </Dialog>
  );
}
