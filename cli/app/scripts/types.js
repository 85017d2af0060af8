// What the server answers, and what the app keeps.

/** @typedef {{option: string, value?: string}} Answer */
/** @typedef {{text?: string, file?: string, sheet?: string, option?: Answer}} Fragment */
/**
 * @typedef {{code: string, statement: Fragment[], remedies: {action: string, options: Answer[]}[],
 *   rows: number[], columns: number[], answers: Answer[]}} Finding
 */
/** @typedef {{heading: string, header: string, key: string | null, unit: string | null}} Column */
/** @typedef {{number: number, kind: string, item: number | null}} Row */
/** @typedef {{sheet: string | null, header_rows: number[], columns: Column[], rows: Row[]}} Table */
/** @typedef {{name: string | null, last_row: number, rows: Record<string, string[]>}} Sheet */
/** @typedef {{id: string, length: number, width: number, height: number}} Sized */
/**
 * @typedef {Sized & {quantity: number, weight?: number, class?: string, orientations?: string | string[],
 *   max_load?: number, floor_only?: boolean, stop?: number, required?: boolean, group?: string,
 *   value?: number, containers?: string[], loose?: boolean, attributes?: object, stack?: string,
 *   max_layers?: number, shape?: string, code?: string, extra?: number, set?: string, per_set?: number}} Item
 */
/**
 * @typedef {Sized & {count: number | "unlimited", max_weight?: number, cost?: number, obstacles?: Obstacle[],
 *   door?: Door, access?: string, kingpin?: number, axles?: Axle[], max_boxes?: number, shrink?: string[],
 *   tare?: number, wall?: number, floor_load?: number, attributes?: object, fixed?: object[]}} Container
 */
/** @typedef {{x: number, y: number, z: number, length: number, width: number, height: number}} Obstacle */
/** @typedef {{width: number, height: number}} Door */
/** @typedef {{id: string, x: number, empty?: number, min?: number, min_share?: number, max: number}} Axle */
/** @typedef {Container & {deck?: number, tare?: number, max_load?: number, overhang?: number}} Pallet */
/** @typedef {{up_to: number, price: number}} Band */
/** @typedef {{divisor?: number, bands: Band[]}} Tariff */
/** @typedef {{length?: string, weight?: string}} Units */
/**
 * @typedef {object} Rules
 * @property {number} [support]
 * @property {number | null} [balance]
 * @property {Figure} [clearance] In a problem it has the cargo's unit, and among the choices millimetres.
 * @property {Figure} [headroom] The same.
 * @property {Figure | null} [reach] The same.
 * @property {boolean} [heavy_below]
 * @property {boolean} [guillotine]
 * @property {boolean} [interlock]
 * @property {number} [lookahead]
 * @property {string[][]} [apart]
 * @property {string[]} [constraints]
 */
/**
 * @typedef {object} Problem
 * @property {Units} [units]
 * @property {Rules} rules
 * @property {Tariff} [tariff]
 * @property {Pallet[]} [pallets]
 * @property {Container[]} containers
 * @property {Item[]} items
 * @property {string[]} [arrivals]
 */
/**
 * @typedef {object} Reading
 * @property {Problem} [problem]
 * @property {string} [refusal]
 * @property {boolean} [isUnanswered] The request failed, and may be tried again.
 * @property {Finding} [error] The refusal as data.
 * @property {Finding[]} questions
 * @property {Finding[]} warnings
 * @property {Finding[]} remarks
 * @property {string[]} item_rules
 * @property {Table[]} tables
 * @property {Sheet[]} sheets
 */
/**
 * @typedef {object} Job
 * @property {string} id
 * @property {"queued" | "running" | "done" | "stopped" | "failed"} state
 * @property {string} [stopped_by]
 * @property {{detail: string}} [error]
 * @property {{seconds: number, iterations: number, fill: number, containers: number}} progress
 * @property {number} revision
 */
/**
 * @typedef {object} Settings
 * @property {boolean} needsToken
 * @property {number} maxBody
 * @property {number} maxBoxes
 * @property {number} maxSeconds
 * @property {Standard[]} containers
 * @property {{id: string, title: string, unit: string, sides: number[]}[]} pallets
 * @property {[name: string, millimetres: number][]} lengthUnits
 * @property {[name: string, kilograms: number][]} weightUnits
 * @property {[topic: string, key: string, label: string][]} columns
 */
/** @typedef {{title: string, isVehicle: boolean, units: Required<Units>, container: Container}} Standard */

/** @typedef {number | string | undefined} Figure A text is what was typed in place of a valid number. */
/** @typedef {Record<string, Figure>} Figures By the names of a container's or a pallet's settings. */
/**
 * A named container, or without a `kind` one of the user's own.
 * @typedef {{kind?: string, name?: string, isImperial?: boolean, shrink?: string, access?: string,
 *   isUnitless?: boolean, dropsMinShare?: boolean, axles?: Figures[], figures: Figures}} ContainerChoice
 */
/** @typedef {{kind: string, figures: Figures}} PalletChoice */
/**
 * @typedef {object} Equipment
 * @property {boolean} usesOwn Whether the file's containers are used, in place of these.
 * @property {ContainerChoice[]} containers
 * @property {PalletChoice | null} pallet
 * @property {Rules} rules Those that the user has set.
 * @property {{bands: Figures[], divisor?: Figure}} [tariff] In kg and cm³.
 * @property {number} seconds
 */
/**
 * @typedef {object} Corrections
 * @property {(Answer & {column?: number})[]} answers
 * @property {[id: string, boxes: number][]} [extras] What may be added to fill up.
 * @property {Record<string, string>} edits By place, such as `1!B7`.
 * @property {{key: string, listed: number, wanted: Figure}[]} quantities By an item's row, or else its name.
 */
/** @typedef {{name: string, content: Blob}} Upload */
/**
 * A `file` is a key in the browser's storage. `own` is set if it has containers, and has no items.
 * @typedef {{name: string, file: string, own?: Problem}} Source
 */
/** @typedef {{item: string, x: number, y: number, z: number, dx: number, dy: number, dz: number, state?: string}} Placement */
/** @typedef {{problem: Problem, containers: {id: string, placements: Placement[]}[], unplaced: {item: string, quantity: number}[]}} Plan */
/** @typedef {{plan: Plan, faults: {message: string, container: number | null, placement: number | null}[], view: any}} Revision */
/** @typedef {{loaded: number, left: number, containers: number, cost: number}} Tally */
/**
 * A `request` is what a plan was asked for with, to tell when that has changed.
 * @typedef {{file: string, request: string, outcome: string, tally?: Tally, job?: string, base?: string,
 *   faults?: number}} KeptPlan One that was edited has the file of the valid plan that it began from as its `base`.
 */
/** @typedef {Record<string, string | null>} Step Parts of the work, as text. */
/**
 * @typedef {object} Work
 * @property {number} version
 * @property {number} changedAt
 * @property {string} step
 * @property {Source | null} source
 * @property {Corrections} corrections
 * @property {Equipment} equipment
 * @property {Equipment} [lastEquipment] That of the list before.
 * @property {KeptPlan[]} plans The oldest first.
 * @property {number} shown The index of the plan that is shown.
 * @property {{id: string, request: string, seconds: number, source?: string, isKept?: boolean} | null} job
 * @property {Step[]} undos
 * @property {Step[]} redos
 */

export const WORK_VERSION = 2;
