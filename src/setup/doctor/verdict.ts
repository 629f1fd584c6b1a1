import type { Text } from "../../messages/text.js";

/** One finding of `doctor`. "note" is for what could not be tested, or is only worth knowing. */
export interface Verdict {
  subject: Text;
  level: "ok" | "note" | "fault";
  words: Text;
}

export type Opinion = Omit<Verdict, "subject">;

function opinion(level: Verdict["level"]): (...sentences: (Text | null | undefined)[]) => Opinion {
  return (...sentences) => {
    const joined = (language: keyof Text) => sentences.flatMap((sentence) => sentence?.[language] ?? []).join(" ");
    return { level, words: { en: joined("en"), id: joined("id") } };
  };
}

export const [ok, note, fault] = [opinion("ok"), opinion("note"), opinion("fault")];
