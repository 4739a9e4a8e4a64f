global:
  scrape_interval: 5s
  evaluation_interval: 15s

# GofStream sends the monitors' alerts to Alertmanager itself. Where it does not, add rules/monitors.yml.
rule_files: [rules/service.yml]

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]

scrape_configs:
  - job_name: gofstream
    static_configs:
      - targets: ["gofstream:8080"]
