# promtool test rules deploy/prometheus/rules.test.yml
rule_files: [rules/service.yml, rules/monitors.yml]
evaluation_interval: 1m

tests:
  - name: A healthy service raises nothing
    interval: 1m
    input_series:
      - { series: 'up{job="gofstream", instance="a"}', values: 1x60 }
      - { series: 'gofstream_ready{instance="a"}', values: 0 0 1x58 }
      - { series: 'gofstream_clock_timestamp_seconds{partition="0"}', values: 0+60x60 }
      - { series: 'gofstream_last_checkpoint_timestamp_seconds{partition="0"}', values: 0+60x60 }
      - { series: 'gofstream_lost_messages_total{topic="t"}', values: 0x60 }
      - { series: 'gofstream_rejected_messages_total{reason="malformed"}', values: 0x20 1x40 }
      - { series: 'gofstream_notifications_total{receiver="webhook-chat", outcome="failed"}', values: 0x20 2x40 }
      - { series: 'gofstream_notifications_total{receiver="webhook-chat", outcome="delivered"}', values: 0+5x60 }
      - { series: 'gofstream_alert_firing{monitor="muons", kind="shape"}', values: 0x60 }
    promql_expr_test:
      - { expr: 'max_over_time(ALERTS{alertstate="firing"}[1h])', eval_time: 1h, exp_samples: [] }

  - name: One replica down is a warning, and all of them critical
    interval: 1m
    input_series:
      - { series: 'up{job="gofstream", instance="a"}', values: 0x30 }
      - { series: 'gofstream_ready{job="gofstream", instance="b"}', values: 1x20 0x10 }
    alert_rule_test:
      - { eval_time: 20m, alertname: GofStreamDown }
      - eval_time: 20m
        alertname: GofStreamReplicaNotReady
        exp_alerts:
          - exp_labels: { severity: warning, job: gofstream, instance: a }
            exp_annotations:
              summary: a is down or not ready; its log and /api/status say why
              runbook: docs/runbook.md#gofstreamreplicanotready
      - eval_time: 25m
        alertname: GofStreamDown
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: "No replica of GofStream is ready, so nothing is monitored"
              runbook: docs/runbook.md#gofstreamdown

  - name: An installation that is gone is noticed while another is up
    interval: 1m
    input_series:
      - { series: 'gofstream_ready{namespace="loki", service="gofstream"}', values: 1x30 }
      - { series: 'gofstream_ready{namespace="dream", service="gofstream"}', values: 1x10 stale }
    alert_rule_test:
      - { eval_time: 10m, alertname: GofStreamDown }
      - eval_time: 20m
        alertname: GofStreamDown
        exp_alerts:
          - exp_labels: { severity: critical, namespace: dream, service: gofstream }
            exp_annotations:
              summary: "No replica of GofStream is ready, so nothing is monitored"
              runbook: docs/runbook.md#gofstreamdown

  - name: A slow change only warns, and a further fault in a monitor that is in alarm rings again
    interval: 1m
    input_series:
      - { series: 'gofstream_alert_firing{monitor="muons", kind="trend"}', values: 1x30 }
      - { series: 'gofstream_incidents_firing{monitor="pads", kind="shape"}', values: 0x4 1x15 2x10 }
    alert_rule_test:
      - eval_time: 5m
        alertname: GofStreamAlert
        exp_alerts:
          - exp_labels: { severity: warning, monitor: muons, kind: trend }
            exp_annotations:
              summary: muons has a trend alert; the shift page shows where
              runbook: docs/runbook.md#gofstreamalert
      - { eval_time: 15m, alertname: GofStreamFurtherFault }
      - eval_time: 22m
        alertname: GofStreamFurtherFault
        exp_alerts:
          - exp_labels: { severity: critical, monitor: pads, kind: shape }
            exp_annotations:
              summary: pads has a further fault; the shift page shows where
              runbook: docs/runbook.md#gofstreamfurtherfault

  - name: One partition that stands still is noticed
    interval: 1m
    input_series:
      - { series: 'gofstream_clock_timestamp_seconds{partition="0"}', values: 0+60x30 }
      - { series: 'gofstream_clock_timestamp_seconds{partition="1"}', values: 0x30 }
      - { series: 'gofstream_last_checkpoint_timestamp_seconds{partition="1"}', values: 0x30 }
    alert_rule_test:
      - eval_time: 10m
        alertname: GofStreamFallingBehind
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations:
              summary: "Monitors are 10m 0s behind their input; check the broker, or add cores or replicas"
              runbook: docs/runbook.md#gofstreamfallingbehind
      - eval_time: 25m
        alertname: GofStreamCheckpointsStalled
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: No checkpoint for 25m 0s; a restart would have to repeat all work since
              runbook: docs/runbook.md#gofstreamcheckpointsstalled

  - name: Lost messages are noticed, also those counted before the first scrape, and then forgotten
    interval: 1m
    input_series:
      - { series: 'gofstream_lost_messages_total{topic="old"}', values: 0x20 7x40 }
      - { series: 'gofstream_lost_messages_total{topic="new"}', values: _x20 7x40 }
    alert_rule_test:
      - eval_time: 25m
        alertname: GofStreamLostMessages
        exp_alerts:
          - exp_labels: { severity: critical, topic: old }
            exp_annotations:
              summary: The broker dropped messages of old before they were read; raise its retention
              runbook: docs/runbook.md#gofstreamlostmessages
          - exp_labels: { severity: critical, topic: new }
            exp_annotations:
              summary: The broker dropped messages of new before they were read; raise its retention
              runbook: docs/runbook.md#gofstreamlostmessages
      - { eval_time: 45m, alertname: GofStreamLostMessages }

  - name: Lasting rejections and failed deliveries are noticed
    interval: 1m
    input_series:
      - { series: 'gofstream_rejected_messages_total{reason="binning"}', values: 0+1x20 }
      - { series: 'gofstream_notifications_total{receiver="webhook-chat", outcome="failed"}', values: 0+2x20 }
    alert_rule_test:
      - eval_time: 15m
        alertname: GofStreamRejectsMessages
        exp_alerts:
          - exp_labels: { severity: warning, reason: binning }
            exp_annotations:
              summary: Messages keep being rejected as binning; the dead-letter topic has them
              runbook: docs/runbook.md#gofstreamrejectsmessages
      - eval_time: 15m
        alertname: GofStreamReceiverFailing
        exp_alerts:
          - exp_labels: { severity: critical, receiver: webhook-chat }
            exp_annotations:
              summary: webhook-chat does not take its notifications; they wait for it
              runbook: docs/runbook.md#gofstreamreceiverfailing

  - name: A monitor's alert is one alert while the monitor moves between replicas
    interval: 1m
    input_series:
      - { series: 'gofstream_alert_firing{monitor="muons", kind="rate", instance="a"}', values: 1 1 1 stale }
      - { series: 'gofstream_alert_firing{monitor="muons", kind="rate", instance="b"}', values: _ _ 1 1 0 }
    alert_rule_test:
      - eval_time: 2m
        alertname: GofStreamAlert
        exp_alerts:
          - exp_labels: { severity: critical, monitor: muons, kind: rate }
            exp_annotations:
              summary: muons has a rate alert; the shift page shows where
              runbook: docs/runbook.md#gofstreamalert
      - { eval_time: 4m, alertname: GofStreamAlert }
