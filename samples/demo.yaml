# The monitors of `gofstream demo`. With a broker of your own, `gofstream simulate --config samples/demo.yaml` feeds them.
# The simulated detector sends one batch a second for each source.
monitors:
  # One monitor for the occupancy of each calorimeter module, which sends histograms.
  - name: calo
    source: calo/*
    sources: 8
    x: { column: ieta, bins: 85, min: 0, max: 85 }
    y: { column: iphi, bins: 20, min: 0, max: 20 }
    window: { batches: 1 }
    reference: { track: 200 }   # follows the beam, and learns how far good windows stray

  # The other sources send events, which the service bins.
  - name: dalitz
    source: charm
    x: { column: m2_K_pi_minus, bins: 40, min: 0.3, max: 3.1 }
    y: { column: m2_K_pi_plus, bins: 40, min: 0.3, max: 3.1 }
    window: { batches: 1 }
    reference: { track: 200 }
    rate: learn

  - name: z-mass
    source: dimuon
    x: { column: mass, bins: 60, min: 76, max: 106 }
    window: { entries: 4000 }
    reference: { learn: 8 }     # the Z does not move, so any change from a fixed reference is news

  - name: muon-directions
    source: dimuon
    x: { column: eta, bins: 24, min: -2.4, max: 2.4 }
    y: { column: phi, bins: 16, min: -3.142, max: 3.142 }
    window: { duration: 2s }
    reference: { track: 200 }
