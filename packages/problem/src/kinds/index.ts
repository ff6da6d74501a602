import type { SharedKeys } from "../keys.js";
import type { ProblemKind } from "../kind.js";
import type { GivenTriangles, GridDefinition } from "../meshes/keys.js";
import { dynamics } from "./dynamics/index.js";
import type { DynamicsKeys } from "./dynamics/keys.js";
import { anisotropicEikonal } from "./eikonal/anisotropic.js";
import { eikonal } from "./eikonal/index.js";
import type { AnisotropicKeys, EikonalKeys } from "./eikonal/keys.js";
import { front } from "./front/index.js";
import type { FrontKeys } from "./front/keys.js";
import { hamiltonJacobi } from "./hamiltonian/index.js";
import type { HamiltonianKeys } from "./hamiltonian/keys.js";
import { conservationLaw } from "./law/flux.js";
import type { FluxKeys, SystemKeys } from "./law/keys.js";
import { namedSystem } from "./law/named-systems.js";

// The built-in kinds of problem. A new one is a folder here, and a line in each of the three lists below.

/** The kinds that every problem may be of. */
export const KINDS: readonly ProblemKind[] = [
  hamiltonJacobi,
  conservationLaw,
  namedSystem,
  eikonal,
  anisotropicEikonal,
  dynamics,
  front,
];

type OwnKeys =
  HamiltonianKeys | FluxKeys | SystemKeys | EikonalKeys | AnisotropicKeys | DynamicsKeys | FrontKeys;

type KeyIn<Union> = Union extends unknown ? keyof Union : never;
type ValueIn<Union, Key> = Union extends unknown ? Union[Key & keyof Union] : never;
type AllOf<Union> = (Union extends unknown ? (member: Union) => void : never) extends (
  member: infer All,
) => void
  ? All
  : never;

/** Each key as optional, with any value that it has in some kind. */
type Loosened<Keys> = { readonly [Key in keyof Keys]?: ValueIn<OwnKeys, Key> };

/** A problem as its user writes it: the keys of a problem file, of whichever kind. */
export interface ProblemDefinition extends SharedKeys, AllOf<Loosened<OwnKeys>> {}

/** Those of one kind, and none of another's. */
type Only<Keys> = Keys & { readonly [Key in Exclude<KeyIn<OwnKeys>, keyof Keys>]?: never };

interface OnGrid extends SharedKeys {
  readonly mesh?: GridDefinition;
}

interface OnGivenTriangles extends Partial<SharedKeys> {
  readonly mesh: GivenTriangles;
}

/** The keys of a problem of one kind. */
export type ProblemKeys =
  | (Only<HamiltonianKeys> & (SharedKeys | OnGivenTriangles))
  | (Only<EikonalKeys> & (SharedKeys | OnGivenTriangles))
  | (Exclude<OwnKeys, HamiltonianKeys | EikonalKeys> extends infer Keys
      ? Keys extends unknown
        ? Only<Keys> & OnGrid
        : never
      : never);

/** Gives back its argument, typed by its equation, so that a missing or foreign key does not compile. */
export function problem(keys: Only<HamiltonianKeys> & SharedKeys): HamiltonianKeys & SharedKeys;
export function problem(keys: Only<HamiltonianKeys> & OnGivenTriangles): HamiltonianKeys & OnGivenTriangles;
export function problem(keys: Only<FluxKeys> & OnGrid): FluxKeys & OnGrid;
export function problem(keys: Only<SystemKeys> & OnGrid): SystemKeys & OnGrid;
export function problem(keys: Only<EikonalKeys> & SharedKeys): EikonalKeys & SharedKeys;
export function problem(keys: Only<EikonalKeys> & OnGivenTriangles): EikonalKeys & OnGivenTriangles;
export function problem(keys: Only<AnisotropicKeys> & OnGrid): AnisotropicKeys & OnGrid;
export function problem(keys: Only<DynamicsKeys> & OnGrid): DynamicsKeys & OnGrid;
export function problem(keys: Only<FrontKeys> & OnGrid): FrontKeys & OnGrid;
// The compiler reports on the last signature, and for this one it names the key that is amiss.
export function problem(keys: ProblemKeys): ProblemKeys;
export function problem(keys: ProblemKeys): ProblemKeys {
  return keys;
}
