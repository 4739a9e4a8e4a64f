# yaml-language-server: $schema=../../schemas/configuration.schema.json
monitors:
  - name: beam-spot
    source: beam
    x: { bins: 16, min: -4, max: 4 }
    y: { bins: 12, min: -3, max: 3 }
    window: { batches: 1 }
    reference: { track: 200 }
