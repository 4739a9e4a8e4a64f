# The health of the service: a monitor that is not running raises no alert of its own.
groups:
  - name: gofstream-service
    rules:
      # An installation is a namespace and a service. One whose targets are all gone is remembered for a day.
      - alert: GofStreamDown
        expr: >-
          (
            group by (namespace, service) (up{job="gofstream"} or last_over_time(gofstream_ready[1d]))
            unless on (namespace, service) (gofstream_ready == 1)
          )
          or on () absent(gofstream_ready == 1)
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: No replica of GofStream is ready, so nothing is monitored
          runbook: docs/runbook.md#gofstreamdown

      - alert: GofStreamReplicaNotReady
        expr: up{job="gofstream"} == 0 or gofstream_ready == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} is down or not ready; its log and /api/status say why"
          runbook: docs/runbook.md#gofstreamreplicanotready

      - alert: GofStreamFallingBehind
        expr: max by (namespace) (time() - gofstream_clock_timestamp_seconds) > 120
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "Monitors are {{ $value | humanizeDuration }} behind their input; check the broker, or add cores or replicas"
          runbook: docs/runbook.md#gofstreamfallingbehind

      - alert: GofStreamCheckpointsStalled
        expr: max by (namespace) (time() - gofstream_last_checkpoint_timestamp_seconds) > 900
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "No checkpoint for {{ $value | humanizeDuration }}; a restart would have to repeat all work since"
          runbook: docs/runbook.md#gofstreamcheckpointsstalled

      # The second term catches a counter whose first sample is already above 0.
      - alert: GofStreamLostMessages
        expr: >-
          sum by (namespace, topic) (
            increase(gofstream_lost_messages_total[15m]) > 0
            or (gofstream_lost_messages_total > 0 unless gofstream_lost_messages_total offset 15m)
          )
        labels: { severity: critical }
        annotations:
          summary: "The broker dropped messages of {{ $labels.topic }} before they were read; raise its retention"
          runbook: docs/runbook.md#gofstreamlostmessages

      - alert: GofStreamRejectsMessages
        expr: sum by (namespace, reason) (rate(gofstream_rejected_messages_total[5m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "Messages keep being rejected as {{ $labels.reason }}; the dead-letter topic has them"
          runbook: docs/runbook.md#gofstreamrejectsmessages

      - alert: GofStreamReceiverFailing
        expr: sum by (namespace, receiver) (rate(gofstream_notifications_total{outcome="failed"}[3m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.receiver }} does not take its notifications; they wait for it"
          runbook: docs/runbook.md#gofstreamreceiverfailing
