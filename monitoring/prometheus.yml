# For compose.yaml. Each process counts for itself, so each is scraped.
global:
  scrape_interval: 15s
rule_files: [rules.yaml]
scrape_configs:
  - job_name: windstream
    static_configs:
      - targets: ["node1:8080", "node2:8080", "node3:8080", "ingest:8080"]
