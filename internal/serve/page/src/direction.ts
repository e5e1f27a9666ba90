const scripts = ["Arabic", "Hebrew", "Syriac", "Thaana", "Nko", "Adlam", "Samaritan", "Mandaic", "Hanifi_Rohingya"];
const rightToLeft = new RegExp(`[${scripts.map((script) => `\\p{Script=${script}}`).join("")}]`, "gu");

/** Goes by most of the letters, since few grammars declare their language and a sentence may begin with a name. */
export function directionOf(text: string): "rtl" | "ltr" {
  const letters = text.match(/\p{Letter}/gu)?.join("") ?? "";
  const fromTheRight = letters.match(rightToLeft)?.length ?? 0;
  return 2 * fromTheRight > letters.length ? "rtl" : "ltr";
}
