import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../engine/fault";
import { linkIn } from "../link/route";
import { Alert, Check, Fold } from "../ui/controls";
import { Dialog } from "../ui/Dialog";
import { PARTS } from "./room";

/** What the largest code holds. */
const MOST_BYTES = 2900;

function QrCode({ link }: { link: string }): JSX.Element {
  const [state, setState] = useState<{ cells?: boolean[][]; failure?: string }>({});
  useEffect(() => {
    async function encode(): Promise<boolean[][]> {
      if (link.length > MOST_BYTES)
        throw new Error(`The link has ${link.length} characters, and a QR code holds ${MOST_BYTES}. Copy it instead.`);
      return (await import("uqr")).encode(link, { border: 4 }).data;
    }
    encode().then(
      (cells) => setState({ cells }),
      (error: unknown) => setState({ failure: messageOf(error) }),
    );
  }, [link]);
  if (state.failure) return <Alert message={state.failure} />;
  const cells = state.cells ?? [];
  const path = cells.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join("");
  return (
    <svg
      class="qr"
      role="img"
      aria-label="A QR code of this link"
      viewBox={`0 0 ${cells.length} ${cells.length}`}
      shape-rendering="crispEdges"
    >
      <path d={path} />
    </svg>
  );
}

function Embedding(): JSX.Element {
  const [hidden, setHidden] = useState(["controls"]);
  const link = linkIn({ present: undefined, embed: "true", hide: hidden.join() || undefined });
  const source = link.replaceAll("&", "&amp;").replaceAll('"', "%22");
  return (
    <>
      {Object.entries(PARTS).map(([part, label]) => (
        <Check
          key={part}
          label={label}
          on={!hidden.includes(part)}
          onChange={(on) => setHidden(on ? hidden.filter((other) => other !== part) : [...hidden, part])}
        />
      ))}
      <textarea
        class="field typed"
        readOnly
        aria-label="HTML to paste"
        value={`<iframe src="${source}" title="Waterhole" width="100%" height="640" allowfullscreen></iframe>`}
        onFocus={({ currentTarget }) => currentTarget.select()}
      />
    </>
  );
}

function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const [link] = useState(() => linkIn({ present: undefined }));
  const isLocal = location.protocol === "file:" || ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return (
    <Dialog title="Share" class="share" onClose={onClose}>
      <QrCode link={link} />
      {isLocal && (
        <p class="note">
          This address works only on this computer. For others to open it, put Waterhole on a web host.
        </p>
      )}
      <Fold title="Embed in a course page">
        <Embedding />
      </Fold>
    </Dialog>
  );
}

export function ShareButton(): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" class="button share-button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Share
      </button>
      {isOpen && <ShareDialog onClose={() => setOpen(false)} />}
    </>
  );
}
