monitors:
  - name: calo
    x: { bins: 6, min: 0, max: 6 }
    y: { bins: 4, min: 0, max: 4 }
    window: { batches: 2 }
    reference: { learn: 8, by: runType }
    tolerance: learn
    rate: learn
    falseAlarmEvery: 1000000
    maxReplicates: 199
    noDataAfter: 1d
  - name: timed
    source: calo
    window: { duration: 4s }
    reference: { model: uniform }
    rate: 2400
    mask: [{ x: [4, 5], y: [1, 2] }]
    falseAlarmEvery: 1000000
    maxReplicates: 199
    noDataAfter: 1d
  - name: points
    source: tracks
    unbinned: true
    columns: [u, v]
    window: { entries: 100 }
    reference: { learn: 3 }
    falseAlarmEvery: 1000000
    maxReplicates: 99
    noDataAfter: 1d
  - name: events
    source: tracks
    x: { column: u, edges: [0, 0.2, 0.5, 0.9] }
    window: { entries: 130 }
    reference: { learn: 2 }
    falseAlarmEvery: 1000000
    maxReplicates: 199
    noDataAfter: 1d
