import type { JSX } from "preact";
import { network } from "../state/network";
import { tab } from "../state/selection";
import { opened } from "../state/source";
import { Evidence } from "./evidence";
import { Choice } from "./fields";
import { LinkList } from "./link-list";
import { PairList } from "./pair-list";
import { ReadingForm } from "./reading-form";

const TABS = { pairs: "Pairs", links: "Links", evidence: "Evidence", file: "File" };

export function Details(): JSX.Element | null {
  const current = network.value;
  if (!current) return null;
  return (
    // A new file starts with fresh filters and forms.
    <section class="details" aria-label="Details" key={opened.value}>
      <Choice label="Details" state={tab} options={TABS} />
      {tab.value === "pairs" && <PairList network={current} />}
      {tab.value === "links" && <LinkList network={current} />}
      {tab.value === "evidence" && <Evidence network={current} />}
      {tab.value === "file" && <ReadingForm />}
    </section>
  );
}
