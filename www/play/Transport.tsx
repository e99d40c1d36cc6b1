import type { JSX } from "preact";
import { isPresenting } from "../room/room";
import { Range, Select } from "../ui/controls";
import { clamp, count } from "../ui/format";
import { Icon, IconButton } from "../ui/Icon";
import { Keys, type Shortcut } from "../ui/keys";
import { END, type Player, SPEEDS } from "./player";

interface TransportProps {
  player: Player;
  /** What the timeline counts. */
  unit?: string;
  onSpeed: (id: string) => void;
  /** What a clicker's forward key does, if not a step. */
  onward?: () => void;
  /** The view's own, listed after the player's. */
  shortcuts?: Shortcut[];
}

function PlayButton({ player }: { player: Player }): JSX.Element {
  const playing = player.playing.value;
  return (
    <button type="button" class="button primary play" title="Play or pause (Space)" onClick={() => player.toggle()}>
      <Icon name={playing ? "pause" : "play"} />
      {playing ? "Pause" : "Play"}
    </button>
  );
}

function Scrubber({ player, unit }: { player: Player; unit: string }): JSX.Element {
  const [position, length, seeking] = [player.position.value, player.length.value, player.seeking.value];
  const total = `${player.isLengthExact.value ? "" : "≈"}${count(length)}`;
  return (
    <>
      <Range
        label="Timeline"
        min={0}
        max={length}
        step={1}
        value={Math.min(seeking ?? position, length)}
        onChange={(to) => player.seek(to >= length ? END : to)}
      />
      <span class="position" style={{ minWidth: `${unit.length + 1 + 2 * total.length}ch` }}>
        {seeking === undefined ? (
          <>
            {unit}{" "}
            <data data-testid={unit} value={position}>
              {count(position)}
            </data>{" "}
            of {total}
          </>
        ) : (
          `computing… ${Math.floor(100 * player.scouted.value)}%`
        )}
      </span>
    </>
  );
}

export function Transport({
  player,
  unit = "iteration",
  onSpeed,
  onward,
  shortcuts = [],
}: TransportProps): JSX.Element {
  const speed = player.speed.value;
  const shift = (by: number): void =>
    onSpeed((SPEEDS[clamp(SPEEDS.indexOf(speed) + by, 0, SPEEDS.length - 1)] ?? speed).id);
  const leap = (sign: number): void =>
    player.seek(player.position.peek() + sign * Math.ceil(player.length.peek() / 10));
  const byClicker: Shortcut[] = [
    { keys: ["PageDown"], does: "Step", act: onward ?? (() => player.step(1)) },
    { keys: ["PageUp"], does: "Step back", act: () => player.step(-1) },
    { keys: ["b", ".", "F5"], does: "Play or pause", act: () => player.toggle() },
  ].map((shortcut) => ({ ...shortcut, does: `Clicker: ${shortcut.does.toLowerCase()}` }));
  const keys: Shortcut[] = [
    ...(isPresenting.value ? byClicker : []),
    { keys: [" "], does: "Play or pause", act: () => player.toggle() },
    { keys: ["ArrowRight"], does: "Step", act: () => player.step(1) },
    { keys: ["ArrowLeft"], does: "Step back", act: () => player.step(-1) },
    { keys: ["."], does: "Forward by a tenth", act: () => leap(1) },
    { keys: [","], does: "Back by a tenth", act: () => leap(-1) },
    { keys: ["r", "Home"], does: "Restart", act: () => player.restart() },
    { keys: ["End"], does: "Go to the end", act: () => player.seek(END) },
    { keys: ["]"], does: "Faster", act: () => shift(1) },
    { keys: ["["], does: "Slower", act: () => shift(-1) },
  ];
  return (
    <div class="transport">
      <PlayButton player={player} />
      <IconButton icon="back" label="Step back" shortcut="←" onClick={() => player.step(-1)} />
      <IconButton icon="forward" label="Step" shortcut="→" onClick={() => player.step(1)} />
      <IconButton icon="restart" label="Restart" shortcut="R" onClick={() => player.restart()} />
      <div class="scrubber">
        <Scrubber player={player} unit={unit} />
      </div>
      <Select bare label="Speed" help="Speed ([ and ])" value={speed.id} options={SPEEDS} onChange={onSpeed} />
      <Keys shortcuts={[...keys, ...shortcuts]} />
    </div>
  );
}
