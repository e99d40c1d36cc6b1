import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../engine/fault";
import { keepFile } from "../engine/storage";
import { linkTo, setRoom } from "../link/route";
import { Alert } from "../ui/controls";
import { bytesOf, FileButton } from "../ui/FileButton";
import { save } from "../ui/save";
import { LESSONS, lessonInFile, OWN } from "./lesson";

export function Lessons(): JSX.Element {
  const [failure, setFailure] = useState<string>();
  async function open([file]: File[]): Promise<void> {
    if (!file) return;
    try {
      const kept = { name: file.name, bytes: await bytesOf(file) };
      lessonInFile(kept);
      setRoom({ lesson: OWN + (await keepFile(kept)), step: undefined });
    } catch (error) {
      setFailure(messageOf(error));
    }
  }
  return (
    <main class="shelf">
      <p class="verdict">
        Each lesson sets up the live laboratory, asks what you expect, and lets you run it. No background is needed.
      </p>
      <ol class="lesson-list">
        {LESSONS.map(({ id, source, lesson }, index) => (
          <li key={id} class="card">
            <a href={linkTo("lessons", { lesson: id })}>
              <span class="lesson-number">{index + 1}</span> {lesson.title}
            </a>
            <p>{lesson.summary}</p>
            <p class="note">
              {lesson.steps.length} steps, about {lesson.minutes} minutes ·{" "}
              <button
                type="button"
                class="link"
                aria-label={`Save a copy of ${lesson.title}`}
                onClick={() => save(`${id}.json`, source, "application/json")}
              >
                Save a copy
              </button>
            </p>
          </li>
        ))}
      </ol>
      <div class="switches">
        <FileButton label="Open your own lesson" onFiles={open} />
        <span class="note">
          Save a copy of one, and edit it in any text editor. A step's link is whatever “Copy link” gives.
        </span>
      </div>
      {failure && <Alert message={failure} />}
    </main>
  );
}
