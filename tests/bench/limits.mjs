// Hostile and huge files. Each is read at its full size and at a quarter of it, so linear growth gives 4.
import { crc32, deflateRawSync } from "node:zlib";
import { inTurn, scratch, timed } from "./measure.mjs";

const MB = 2 ** 20;
const FILE = 31.9 * MB;
const INFLATED = 127 * MB;

/** Text of about `size` bytes, in which `middle` repeats. A function makes each repeat different. */
function filled(size, start, middle, end = "") {
  if (typeof middle === "string") return start + middle.repeat(size / Buffer.byteLength(middle)) + end;
  const parts = [];
  for (let length = 0; length < size; length += Buffer.byteLength(parts.at(-1))) parts.push(middle(parts.length));
  return start + parts.join("") + end;
}

function zip(parts) {
  const numbers = (...pairs) =>
    Buffer.concat(pairs.map(([size, value]) => Buffer.from(new Uint32Array([value]).buffer, 0, size)));
  const [bodies, directory] = [[], []];
  for (const [name, text] of Object.entries(parts)) {
    const [content, offset] = [Buffer.from(text), Buffer.concat(bodies).length];
    const packed = deflateRawSync(content, { level: 1 });
    const sizes = numbers([4, crc32(content)], [4, packed.length], [4, content.length], [2, name.length], [2, 0]);
    const common = Buffer.concat([numbers([2, 20], [2, 0], [2, 8], [4, 0]), sizes]);
    bodies.push(numbers([4, 0x04034b50]), common, Buffer.from(name), packed);
    directory.push(
      numbers([4, 0x02014b50], [2, 20]),
      common,
      Buffer.alloc(10),
      numbers([4, offset]),
      Buffer.from(name),
    );
  }
  const [body, list, count] = [Buffer.concat(bodies), Buffer.concat(directory), Object.keys(parts).length];
  const end = numbers([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, list.length], [4, body.length], [2, 0]);
  return Buffer.concat([body, list, end]);
}

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const related = (kind, target) =>
  `<Relationships><Relationship Id="r" Type="${OFFICE}/${kind}" Target="${target}"/></Relationships>`;
const book = (sheets) => `<workbook xmlns:r="${OFFICE}"><sheets>${sheets}</sheets></workbook>`;
const sheet = (rows) => `<worksheet><sheetData>${rows}</sheetData></worksheet>`;
const xlsx = (rows, more = {}) =>
  zip({
    "_rels/.rels": related("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": related("worksheet", "worksheets/s.xml"),
    "xl/workbook.xml": book('<sheet name="S" sheetId="1" r:id="r"/>'),
    "xl/worksheets/s.xml": sheet(rows),
    ...more,
  });
const ods = (rows) => zip({ "content.xml": `<d><table name="S">${rows}</table></d>` });
const SHARED_CELL = '<row><c t="s"><v>0</v></c><c t="s"><v>0</v></c></row>';
const graphml = (size, start, middle, end) =>
  filled(size, `<graphml><graph>${start}`, middle, `${end}</graph></graphml>`);
const NODES = '"nodes":[{"id":0},{"id":1}]';
const demand = (row) => `n${row % 200},n${(row * 7 + 1) % 199},${row % 9}\n`;

/** Each takes the share of its full size. */
const FILES = {
  "table: requests": (k) => filled(k * 13 * MB, "from,to,traffic\n", demand),
  "min-RWA: requests": (k) => {
    const [ring, requests] = [
      Array.from({ length: 200 }, (_, node) => `${node} ${(node + 1) % 200}\n${(node + 1) % 200} ${node}\n`),
      k * 900_000,
    ];
    const request = (_, row) => `${row % 200} ${((row % 200) + 1 + (row % 199)) % 200}\n`;
    return `200 400 ${requests}\n${ring.join("")}${Array.from({ length: requests }, request).join("")}`;
  },
  "min-RWA: far more than it counts": (k) => filled(k * FILE, "9 9 1\n", "1 2\n"),
  "table: short rows": (k) => filled(k * FILE, "", "aaaa,bbb\n"),
  "table: rows just under the limit": (k) => filled(k * 5 * MB, "from,to\n", "a,b\n"),
  "table: one column": (k) => filled(k * FILE, "", "aaaaaaaa\n"),
  "table: lines": (k) => filled(k * FILE, "", "\n"),
  "table: blank lines": (k) => filled(k * FILE, "a,b,1\n", "        \n"),
  "table: commas": (k) => filled(k * FILE, "a,b", ","),
  "table: words": (k) => filled(k * FILE, "", "1 "),
  "table: wide rows": (k) => filled(k * 7.6 * MB, "", `${"1,".repeat(998)}1\n`),
  "table: long cells": (k) => filled(k * FILE, "", (row) => `${row},${"é ".repeat(20000)}\n`),
  "table: many long cells": (k) => filled(k * FILE, "", (row) => `${"é ".repeat(150)}${row % 200},b\n`),
  "table: open quote": (k) => filled(k * FILE, 'a,b,1\n"', "a,b,1000\n"),
  "table: totals": (k) => filled(k * 11 * MB, "from,to,km\na,b,1\n", "Total,,1\n", "b,c,1\n"),
  "table: exported": (k) => filled(k * 13 * MB, "from,to,channels,fibercut\n", demand),
  "JSON: numbers": (k) => filled(k * FILE, `{${NODES},"links":[],"x":[`, "0,", "0]}"),
  "JSON: objects under the limit": (k) => filled(k * 2.4 * MB, `{${NODES},"links":[],"x":[`, '{"a":0},', "0]}"),
  "JSON: strings under the limit": (k) => filled(k * 15 * MB, `{${NODES},"links":[],"x":[`, '"a",', "0]}"),
  "JSON: keys": (k) => filled(k * FILE, '{"nodes":[{"id":0', (key) => `,"${key}":0`, '}],"links":[]}'),
  "JSON: open comments": (k) => filled(k * FILE, "[[", ",/* "),
  "JSON: nesting": (k) => filled(k * FILE, "", "["),
  "GeoJSON: corners": (k) =>
    filled(k * 8 * MB, '{"features":[{"type":"LineString","coordinates":[', "[1.5,2],", "[3,4]]}]}"),
  "GNPy: connections": (k) =>
    filled(
      k * 10 * MB,
      '{"elements":[{"uid":"a","type":"Roadm"},{"uid":"t","type":"Transceiver"}],"connections":[',
      '{"from_node":"a","to_node":"t"},',
      "]}",
    ),
  "XML: elements": (k) => graphml(k * FILE, "", "<a/>", ""),
  "XML: elements with attributes": (k) => graphml(k * FILE, "", '<a b="c" d="e">f</a>', ""),
  "XML: parents": (k) => graphml(k * FILE, "", '<a b="c"><a b="c"><a b="c"></a></a></a>', ""),
  "XML: attributes": (k) => graphml(k * FILE, '<node id="a"', ' a="b"', "/>"),
  "XML: data": (k) =>
    graphml(k * FILE, '<node id="a"/><edge source="a" target="a">', '<data key="k">1</data>', "</edge>"),
  "XML: references": (k) => graphml(k * FILE, "", "&amp;", ""),
  "XML: entities": (k) => filled(k * FILE, "<!DOCTYPE a [", (n) => `<!ENTITY e${n + 1} "&e${n};&e${n};">`, "]><a/>"),
  "GML: values": (k) => filled(k * 15 * MB, "graph [ node [ id 1 ", "a 1 ", "] ]"),
  "GML: lists": (k) => filled(k * FILE, "graph [ ", "a[b[c 1]]", "]"),
  "DOT: edges": (k) => filled(k * FILE, "graph {", "{a b c d e f g h}--{a b c d e f g h} ", "}"),
  "DOT: defaults": (k) => {
    const defaults = Array.from({ length: 99 }, (_, name) => `a${name}=1`).join();
    return filled(k * 1.7 * MB, `graph { node [${defaults}] edge [${defaults}] `, "{node[a1=2]}{}--{}", "}");
  },
  "NetworkX: keys": (k) => filled(k * FILE, "a b {", "'k':1,", "}"),
  "SNDlib: demands": (k) =>
    filled(k * FILE, "?SNDlib native format\nNODES (\na\nb\n)\nDEMANDS (\n", "d ( a b ) 1 1 1\n", ")"),
  "pyNTM: demands": (k) => filled(k * FILE, "DEMANDS_TABLE\n", "a b 1000\n"),
  "REPETITA: demands": (k) => filled(k * FILE, "DEMANDS\nlabel src dest bw\n", "d 0 1 10\n"),
  "xlsx: zip bomb": (k) => xlsx(" ".repeat(k * 500 * MB)),
  "xlsx: cells": (k) => xlsx(filled(k * INFLATED, "", "<row><c><v>1</v></c><c><v>2</v></c></row>")),
  "xlsx: cells under the tag limit": (k) => xlsx("<row><c><v>1</v></c></row>".repeat(k * 1.6e6)),
  "xlsx: strings under the tag limit": (k) =>
    xlsx("", { "xl/sharedStrings.xml": `<sst>${"<si/>".repeat(k * 9.9e6)}</sst>` }),
  "xlsx: sheets under the tag limit": (k) =>
    xlsx("", { "xl/workbook.xml": book('<sheet name="S" r:id="r"/>'.repeat(k * 9.9e5)) }),
  "xlsx: empty cells": (k) => xlsx(filled(k * INFLATED, "<row>", "<c/>", "</row>")),
  "xlsx: shared strings": (k) =>
    xlsx("", { "xl/sharedStrings.xml": filled(k * INFLATED, "<sst>", "<si><t>a</t></si>", "</sst>") }),
  "xlsx: empty shared strings": (k) =>
    xlsx("", { "xl/sharedStrings.xml": filled(k * INFLATED, "<sst>", "<si/>", "</sst>") }),
  "xlsx: one string shared": (k) =>
    xlsx(SHARED_CELL.repeat(k * 1e5), { "xl/sharedStrings.xml": `<sst><si><t>${"a".repeat(60 * MB)}</t></si></sst>` }),
  "xlsx: one part shared": (k) =>
    xlsx(filled(10 * MB, "<row>", "<c/>", "</row>"), {
      "xl/workbook.xml": book(filled(k * 19000, "", (n) => `<sheet name="S${n}" sheetId="1" r:id="r"/>`)),
    }),
  "xlsx: sheets": (k) => xlsx("", { "xl/workbook.xml": book(filled(k * INFLATED, "", '<sheet name="S" r:id="r"/>')) }),
  "xlsx: styles": (k) =>
    xlsx("", { "xl/styles.xml": filled(k * INFLATED, "<styleSheet><cellXfs>", "<xf/>", "</cellXfs></styleSheet>") }),
  "xlsx: attributes": (k) => xlsx(filled(k * INFLATED, "<row><c", (n) => ` a${n}=""`, "/></row>")),
  "xlsx: far cell": () => xlsx('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
  "ods: repeats": () =>
    ods(
      '<table-row number-rows-repeated="999999999"><table-cell number-columns-repeated="999"><p>a</p></table-cell></table-row>',
    ),
  "ods: cells under the tag limit": (k) =>
    ods("<table-row><table-cell><p>a</p></table-cell></table-row>".repeat(k * 1.6e6)),
  "ods: empty cells": (k) => ods(filled(k * INFLATED, "<table-row>", "<table-cell/>", "</table-row>")),
};

async function measure(name, share) {
  const content = FILES[name](share);
  const run = await timed("inspect", scratch("hostile", content));
  if (run.status !== 0 && run.status !== 2) throw new Error(`${name} ends with ${run.status}: ${run.errors}`);
  return { ...run, size: Buffer.byteLength(content) / MB };
}

export const limits = () =>
  inTurn(
    Object.keys(FILES).filter((name) => name.includes(process.env.ONLY ?? "")),
    async (name) => {
      const [quarter, full] = [await measure(name, 0.25), await measure(name, 1)];
      return {
        File: name,
        "Size, MB": full.size.toFixed(1),
        Outcome: full.status === 0 ? "read" : full.errors.trim().slice(-50),
        Seconds: full.seconds.toFixed(2),
        MB: full.megabytes.toFixed(0),
        Growth: (full.seconds / quarter.seconds).toFixed(1),
      };
    },
  );
