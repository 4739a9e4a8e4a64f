# The monitors' alerts, raised by Prometheus. Load this only where GofStream does not send to Alertmanager itself.
groups:
  - name: gofstream-monitors
    rules:
      # No `for`: the monitor has already weighed the evidence against its false-alarm budget.
      - alert: GofStreamAlert
        expr: max by (namespace, monitor, kind) (gofstream_alert_firing{kind!="trend"}) == 1
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.monitor }} has a {{ $labels.kind }} alert; the shift page shows where"
          runbook: docs/runbook.md#gofstreamalert

      - alert: GofStreamAlert
        expr: max by (namespace, monitor, kind) (gofstream_alert_firing{kind="trend"}) == 1
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.monitor }} has a {{ $labels.kind }} alert; the shift page shows where"
          runbook: docs/runbook.md#gofstreamalert

      # GofStreamAlert is already firing then, and would tell nobody.
      - alert: GofStreamFurtherFault
        expr: >-
          max by (namespace, monitor, kind) (gofstream_incidents_firing{kind="shape"})
          > (max by (namespace, monitor, kind) (min_over_time(gofstream_incidents_firing[10m])) > 0)
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.monitor }} has a further fault; the shift page shows where"
          runbook: docs/runbook.md#gofstreamfurtherfault
