import type { JSX } from "preact";
import { Stage } from "./map/stage";
import { Answer } from "./panels/answer";
import { Details } from "./panels/details";
import { DropZone } from "./panels/drop-zone";
import { Header } from "./panels/header";
import { Notice } from "./panels/notice";
import { SettingsForm } from "./panels/settings-form";
import { mode } from "./state/selection";
import { TracePanel } from "./trace/panel";

export function App(): JSX.Element {
  const solving = mode.value === "solve";
  return (
    <>
      <Header />
      <Notice />
      <main>
        <Stage />
        <div class="side">
          <SettingsForm />
          {solving ? <Answer /> : <TracePanel />}
          {solving && <Details />}
        </div>
      </main>
      <DropZone />
    </>
  );
}
