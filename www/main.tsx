import { render } from "preact";
import { App } from "./app/App";
import { loadCore } from "./engine/core";
import { messageOf } from "./engine/fault";
import { dressPage } from "./room/room";
import "./styles/fonts/fonts.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/explore.css";
import "./styles/race.css";
import "./styles/desk.css";
import "./styles/genes.css";
import "./styles/papers.css";
import "./styles/classroom.css";

const root = document.getElementById("app") as HTMLElement;

// Canvas text does not wait for a font, so the page does; a missing font is no reason to stop.
const font = document.fonts.load('12px "Inter Variable"').catch(() => undefined);

Promise.all([loadCore(), font])
  .then(
    () => <App />,
    (error: unknown) => (
      <p class="splash" role="alert">
        Waterhole could not start. {messageOf(error)}
      </p>
    ),
  )
  .then((page) => {
    dressPage();
    root.replaceChildren();
    render(page, root);
  });

// Later, so that fetching the rest of the site does not hold up what is shown first.
if (import.meta.env.MODE === "production") {
  // Where the browser will not have one, the page works as before, only not offline.
  setTimeout(() => navigator.serviceWorker?.register("./service-worker.js").catch(() => undefined), 1500);
}
