apiVersion: 1
providers:
  - name: GofStream
    folder: GofStream
    type: file
    options:
      path: /etc/grafana/dashboards
