/** Names that a person reading the trail would take for one another. */

/** The alphabets that share letter shapes. */
const SCRIPTS = ["Latin", "Cyrillic", "Greek", "Armenian", "Cherokee", "Coptic", "Lisu"].map(
  (script) => new RegExp(`\\p{Script=${script}}`, "u"),
);

/** Each Latin letter, with the Cyrillic, Greek, Armenian and other characters that are drawn like it. */
const DRAWN_ALIKE = {
  a: "\u0430\u0410\u03b1\u0391\u0251",
  b: "\u0412\u0392\u042c",
  c: "\u0441\u0421\u03f2",
  d: "\u0501",
  e: "\u0435\u0415\u0395",
  g: "\u0261\u0581",
  h: "\u04bb\u041d\u0397\u0570",
  i: "\u0456\u03b9\u0131\u0269\u0406\u0399",
  j: "\u0458\u0408\u03f3\u0237",
  k: "\u043a\u041a\u03ba\u039a",
  l: "1\u04cf\u04c0\u01c0",
  m: "\u041c\u039c",
  n: "\u039d\u0578",
  o: "0\u043e\u041e\u03bf\u039f\u0585",
  p: "\u0440\u0420\u03c1\u03a1",
  q: "\u051b",
  s: "\u0455\u0405",
  t: "\u0422\u03a4",
  u: "\u03c5\u057d",
  v: "\u03bd\u0475",
  w: "\u051d\u051c",
  x: "\u0445\u0425\u03c7\u03a7",
  y: "\u0443\u0423\u04af\u04ae\u03b3\u03a5",
  z: "\u0396",
};
const LATIN = new Map(
  Object.entries(DRAWN_ALIKE).flatMap(([letter, others]) => [...others].map((other) => [other, letter])),
);
/** A capital I reads as itself or as a small L. */
const CAPITAL_I = /[I\u0406\u0399]/g;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/gu;

/** Whether it has an invisible character, or a word in two alphabets. */
export function isDisguised(name: string): boolean {
  const words = name.match(/[\p{L}\p{M}]+/gu) ?? [];
  return (
    name.search(INVISIBLE) >= 0 ||
    words.some((word) => SCRIPTS.filter((script) => script.test(word)).length > 1)
  );
}

function shapeOf(name: string): string {
  const letters = [...name.normalize("NFKD").replace(INVISIBLE, "").replace(/ +/g, " ")];
  return letters.map((letter) => LATIN.get(letter) ?? letter.toLowerCase()).join("");
}

export function lookAlike(a: string, b: string): boolean {
  return (
    shapeOf(a) === shapeOf(b) || shapeOf(a.replace(CAPITAL_I, "l")) === shapeOf(b.replace(CAPITAL_I, "l"))
  );
}
