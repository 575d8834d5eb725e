import type { Figure } from "../scene/figure";

/** A result in words. */
export interface Summary {
  /** The problem, such as `3-route cut`. */
  readonly title: string;
  /** The answer, and how far it is proved. */
  readonly answer: string;
  readonly figures: readonly (readonly [name: string, value: string])[];
}

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly (readonly (string | number)[])[];
}

export interface Section {
  readonly text: readonly string[];
  readonly table: Table;
}

export type Marks = Pick<Figure, "nodes" | "links" | "legend">;

/** All that is said and shown about one kind of result. Each part is made when it is asked for. */
export interface Account {
  summary(): Summary;
  marks(): Marks;
  /** The links that matter, and the values to give for each after its id and ends. */
  links(): {
    readonly text: string;
    readonly edges: readonly number[];
    readonly values: Readonly<Record<string, (edge: number) => number>>;
  };
  pairs(): Section;
  evidence(): Section;
}
