import { type Certificate, EMPTY_CERTIFICATE } from "./certificate";
import type { Formulation } from "./formulation";

/** The LP's optimum lies between `lowerBound` and `volume`, the cost of the feasible `point`. */
export interface Bracket extends Certificate {
  readonly point: Float64Array;
  readonly volume: number;
  /** The LPs solved so far. */
  readonly rounds: number;
}

/** The best certificate and the cheapest feasible point that any method has found. */
export class Progress {
  certificate: Certificate;
  point: Float64Array;
  volume: number;
  rounds = 0;

  constructor(private readonly formulation: Formulation) {
    this.certificate = formulation.firstCertificate ?? EMPTY_CERTIFICATE;
    this.point = formulation.inner;
    this.volume = formulation.volume(this.point);
  }

  offerCertificate(certificate: Certificate): void {
    if (certificate.lowerBound > this.certificate.lowerBound) this.certificate = certificate;
  }

  /** Keeps a feasible point unless it is dearer, and says whether it is cheaper. */
  offerPoint(point: Float64Array | undefined): boolean {
    if (!point) return false;
    const [before, volume] = [this.volume, this.formulation.volume(point)];
    if (volume <= before) [this.point, this.volume] = [point, volume];
    return volume < before;
  }

  /** Whether the two ends agree to this share. */
  closed(gap: number): boolean {
    return this.volume - this.certificate.lowerBound <= gap * this.volume;
  }

  bracket(): Bracket {
    return { ...this.certificate, point: this.point, volume: this.volume, rounds: this.rounds };
  }
}
