// Leads through a lesson above the live view: predict, run, then the answer.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../engine/fault";
import { type Changes, openLink, route } from "../link/route";
import { Alert } from "../ui/controls";
import { clamp } from "../ui/format";
import { IconButton } from "../ui/Icon";
import { findLesson, type Lesson, type Step } from "./lesson";

const NO_LESSON = { lesson: undefined, step: undefined };

function openStep(lesson: Lesson, index: number, isRun: boolean): void {
  const link = lesson.steps[index]?.link;
  if (!link) {
    openLink("#/lessons", {}, NO_LESSON);
    return;
  }
  const waiting: Changes = isRun ? {} : { at: "0" };
  const method = route.peek().view === "lessons" ? "replaceState" : "pushState";
  openLink(link, link.includes("#/study") ? { go: String(isRun) } : waiting, { step: String(index + 1) }, method);
}

function StepPanel({ lesson, index }: { lesson: Lesson; index: number }): JSX.Element {
  const step = lesson.steps[index] as Step;
  const [choice, setChoice] = useState<number>();
  const [stage, setStage] = useState<"predict" | "run" | "answer">("predict");
  const actions = {
    predict: ["Run it", "run"],
    run: ["Show the answer", "answer"],
    answer: [index + 1 < lesson.steps.length ? "Next step" : "Finish", "answer"],
  } as const;
  function advance(): void {
    if (stage !== "run") openStep(lesson, index + Number(stage === "answer"), stage === "predict");
    setStage(actions[stage][1]);
  }
  function retreat(): void {
    openStep(lesson, Math.max(0, index - Number(stage === "predict")), false);
    setStage("predict");
  }

  const byClicker = useRef<Record<string, () => void>>({});
  byClicker.current = { PageDown: advance, PageUp: retreat };
  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (!byClicker.current[event.key] || document.querySelector("dialog[open]")) return;
      event.preventDefault();
      byClicker.current[event.key]?.();
    }
    window.addEventListener("keydown", onKeyDown, true);
    return () => window.removeEventListener("keydown", onKeyDown, true);
  }, []);

  const verdict =
    choice === undefined ? "" : choice + 1 === step.answer ? "You predicted it. " : "Not what you predicted. ";
  return (
    <>
      <div>
        <h2>
          {lesson.title} · step {index + 1} of {lesson.steps.length}
        </h2>
        <p aria-live="polite">
          {stage === "answer" && <b>{verdict}</b>}
          {stage === "answer" ? step.explanation : step.text}
        </p>
      </div>
      <div>
        <p class="question">{step.question}</p>
        <div class="chips">
          {step.choices.map((text, k) => (
            <button
              key={k}
              type="button"
              class={`chip ${stage === "answer" && k + 1 === step.answer ? "right" : ""}`}
              aria-pressed={k === choice}
              disabled={stage !== "predict"}
              onClick={() => setChoice(k)}
            >
              {stage === "answer" && k + 1 === step.answer && "✓ "}
              {text}
            </button>
          ))}
        </div>
      </div>
      <div class="lesson-actions">
        <IconButton icon="back" label="Back in the lesson" shortcut="Page Up" onClick={retreat} />
        <button type="button" class="button primary" title="Page Down" onClick={advance}>
          {actions[stage][0]}
        </button>
        <IconButton icon="close" label="Leave the lesson" onClick={() => openLink("#/lessons", {}, NO_LESSON)} />
      </div>
    </>
  );
}

export function LessonBar(): JSX.Element {
  const { view, room } = route.value;
  const [{ id, lesson, failure }, setFound] = useState<{ id?: string; lesson?: Lesson; failure?: string }>({});
  useEffect(() => {
    if (room.lesson === undefined) return;
    findLesson(room.lesson).then(
      (found) => setFound({ id: room.lesson, lesson: found }),
      (error: unknown) => setFound({ id: room.lesson, failure: messageOf(error) }),
    );
  }, [room.lesson]);
  const index = clamp(Math.floor(Number(room.step)) || 1, 1, lesson?.steps.length ?? 1) - 1;
  const isReady = lesson && id === room.lesson;
  useEffect(() => {
    if (isReady && view === "lessons") openStep(lesson, index, false);
  }, [isReady, lesson, view]);
  return (
    <section class="lesson" aria-label="Lesson">
      {failure && <Alert message={failure} />}
      {isReady && <StepPanel key={`${id} ${index}`} lesson={lesson} index={index} />}
    </section>
  );
}
