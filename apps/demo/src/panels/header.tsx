import type { JSX } from "preact";
import icon from "../icon.svg";
import { openExample } from "../state/examples";
import { openFiles } from "../state/source";
import { switchTheme, theme } from "../state/theme";
import { FileButton } from "./fields";

export function Header(): JSX.Element {
  const other = theme.value === "dark" ? "Light" : "Dark";
  return (
    <header>
      <h1>
        <img class="wide" src={icon} alt="" width="26" height="26" />
        multiroute
      </h1>
      <p class="aside">Drop a network file anywhere. It stays in your browser.</p>
      <FileButton label="Open a file" primary multiple onFiles={openFiles} />
      <button type="button" onClick={() => openExample("backbone")}>
        Example
      </button>
      <button type="button" aria-label={`${other} theme`} onClick={switchTheme}>
        {other}
        <span class="wide"> theme</span>
      </button>
    </header>
  );
}
