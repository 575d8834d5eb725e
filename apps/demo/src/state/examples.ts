import backbone from "#examples/backbone.json?raw";
import ballGrowing from "#examples/ball-growing.json?raw";
import { mode } from "./selection";
import { changeSettings } from "./settings";
import { open } from "./source";

const EXAMPLES = {
  backbone: { text: backbone, view: "solve" },
  "ball-growing": { text: ballGrowing, view: "trace" },
} as const;

export function openExample(name: keyof typeof EXAMPLES): Promise<void> {
  const { text, view } = EXAMPLES[name];
  return open({ network: new File([text], `${name}.json`), reading: {} }, () => {
    changeSettings({ routes: 3, skipUnprotected: false });
    mode.value = view;
  });
}
