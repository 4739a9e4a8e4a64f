# The monitors' alerts, raised by Prometheus. Load this only where GofStream does not send to Alertmanager itself.
groups:
  - name: gofstream-monitors
    rules:
      # No `for`: the monitor has already weighed the evidence against its false-alarm budget.
      - alert: GofStreamAlert
        expr: max by (namespace, monitor, kind) (gofstream_alert_firing) == 1
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.monitor }} has a {{ $labels.kind }} alert; the shift page shows where"
