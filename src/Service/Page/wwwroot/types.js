// The service's answers, as far as the page reads them. /openapi/v1.json has them in full.

/** @typedef {'compatible' | 'drift' | 'no-data' | 'learning'} Outcome */
/** @typedef {'ok' | 'waiting' | 'learning' | 'warning' | 'no-data' | 'critical'} Health */
/** @typedef {'shape' | 'trend' | 'rate' | 'no-data'} AlertKind */
/** @typedef {{ bins?: number, min?: number, max?: number, edges?: number[] }} Axis */
/** @typedef {{ time: string, author?: string, comment?: string, until?: string }} Note */
/** @typedef {{ level: number, warning: number, critical: number, windows: number }} Evidence */
/** @typedef {{ windows: number, needed: number }} Learning */

/** Bins from 0, both ends included. @typedef {{ x: number[], y?: number[] }} Block */
/** @typedef {Block & { observed: number, expected: number, pValue: number, value?: RegionValue }} Region */
/** @typedef {{ quantity: string, observed: number, expected: number }} RegionValue */
/** @typedef {Block & { id: string, note?: Note }} Mask */

/**
 * @typedef {object} Result
 * @property {string} id
 * @property {string} [run]
 * @property {{ start: string, end: string }} window
 * @property {string} [reference]
 * @property {number} entries
 * @property {number} [exposure]
 * @property {Outcome} outcome
 * @property {number} [pValue]
 * @property {number} [effectSize]
 * @property {number} [replicates]
 * @property {{ method: string, statistic: number, pValue: number }[]} tests
 * @property {Region[]} regions
 * @property {{ observed: number, expected: number, pValue: number }} [rate]
 * @property {Record<string, number>} [fitted]
 * @property {Evidence} [evidence]
 * @property {string[]} [notes]
 */

/**
 * @typedef {object} Incident
 * @property {string} incident
 * @property {string} monitor
 * @property {string} [label]
 * @property {AlertKind} kind
 * @property {'firing' | 'resolved'} state
 * @property {'warning' | 'critical'} severity
 * @property {string} time
 * @property {string} since
 * @property {string} [result]
 * @property {string} [firstResult]
 * @property {string} summary
 * @property {string} [cause]
 * @property {Region[]} [regions]
 * @property {Note} [acknowledged]
 * @property {Note} [silence]
 */

/**
 * @typedef {object} Reference
 * @property {string} id
 * @property {string} description
 * @property {string} [label]
 * @property {boolean} inUse
 * @property {string} [created]
 * @property {string} [author]
 * @property {string} [comment]
 * @property {number} [entries]
 * @property {string} [lastMatched]
 * @property {boolean} stale
 */

/** @typedef {{ excess?: number, deficit?: number, lastingExcess?: number, lastingDeficit?: number }} SmallestFault */

/**
 * @typedef {object} Sensitivity
 * @property {SmallestFault} cell
 * @property {SmallestFault} block
 * @property {number} blockCells
 * @property {SmallestFault} [wholeMap]
 * @property {(Block & { excess: number, deficit: number })[]} distrusted
 * @property {(Block & { ratio: number, share: number })[]} tolerated
 */

/**
 * @typedef {object} Status
 * @property {string} name
 * @property {string} source
 * @property {Axis} [x]
 * @property {Axis} [y]
 * @property {string[]} columns
 * @property {boolean} unbinned
 * @property {string} window
 * @property {string} falseAlarmEvery
 * @property {Result} [lastResult]
 * @property {Reference} [reference]
 * @property {Reference[]} references
 * @property {{ shape: number, modes: number, rate: number }} tolerance
 * @property {{ windows: number, trendLimit?: number }} [tracking]
 * @property {number} [minEffect]
 * @property {Sensitivity} [sensitivity]
 * @property {Mask[]} masks
 * @property {{ kind: AlertKind, note: Note }[]} silences
 * @property {number} windows
 * @property {{ name: string, entries: number, explanation: string }[]} counters
 * @property {string[]} notes
 */

/**
 * @typedef {object} Audit
 * @property {string} id
 * @property {string} monitor
 * @property {string} time
 * @property {string} action
 * @property {string} [author]
 * @property {string} [comment]
 * @property {boolean} applied
 * @property {string} summary
 */

/**
 * One line of the overview.
 * @typedef {object} Row
 * @property {string} name
 * @property {string} version
 * @property {Health} health
 * @property {Incident[]} alerts
 * @property {Outcome[]} recent
 * @property {number} [pValue]
 * @property {number} [effectSize]
 * @property {number} [entries]
 * @property {string} [lastWindow]
 * @property {Learning} [learning]
 * @property {boolean} isSilenced
 * @property {string} [note]
 */

/**
 * A window ready for drawing. Values are indexed ix * ny + iy.
 * @typedef {object} Maps
 * @property {string} result
 * @property {number[]} xEdges
 * @property {number[]} [yEdges]
 * @property {string} xLabel
 * @property {string} yLabel
 * @property {number[]} steps the monitor's bins in each cell, along x and y
 * @property {number[]} bins the monitor's bins, along x and y
 * @property {number[]} observed
 * @property {string} [quantity] what is tested, where that is not the counts
 * @property {number[]} [values] that quantity, which `expected` is then of
 * @property {number[]} [expected]
 * @property {number[]} [pulls]
 */

export {};
