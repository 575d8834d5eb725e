import type { JSX } from "preact";
import { mode } from "../state/selection";
import { changeSettings, settings } from "../state/settings";
import { Check, NumberField, Select } from "./fields";

const PROBLEMS = {
  cut: "Cheapest cut",
  rounding: "Cut by the paper's rounding alone",
  sparsest: "Sparsest cut",
  flow: "Maximum flow",
  concurrent: "Maximum concurrent flow",
};

export function SettingsForm(): JSX.Element {
  const now = settings.value;
  return (
    <section class="settings" aria-label="Settings">
      {mode.value === "solve" && (
        <Select
          label="Problem"
          options={PROBLEMS}
          value={now.problem}
          onChange={(problem) => changeSettings({ problem })}
        />
      )}
      <div class="row">
        <NumberField
          label="Routes (h)"
          count
          value={now.routes}
          onChange={(routes) => changeSettings({ routes })}
        />
        <Select
          label="Solver"
          options={{ highs: "HiGHS", glpk: "GLPK" }}
          value={now.solver}
          onChange={(solver) => changeSettings({ solver })}
        />
        <NumberField
          label="Time limit (s)"
          value={now.timeLimit}
          onChange={(timeLimit) => changeSettings({ timeLimit })}
        />
      </div>
      <Check
        label={`Leave out pairs that start with fewer than ${now.routes === 1 ? "1 route" : `${now.routes} routes`}`}
        checked={now.skipUnprotected}
        onChange={(skipUnprotected) => changeSettings({ skipUnprotected })}
      />
    </section>
  );
}
