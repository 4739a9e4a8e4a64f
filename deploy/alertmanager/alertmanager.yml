route:
  receiver: shift
  group_by: [alertname, monitor]
  group_wait: 10s
  group_interval: 1m
  repeat_interval: 4h

# With nothing under it, alerts show only on Alertmanager's own page. Add email_configs, slack_configs or the like.
receivers:
  - name: shift
