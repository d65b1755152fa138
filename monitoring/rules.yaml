# docs/alerts.md says what to do about each. Streams move between nodes, so the rules look at all nodes together.
groups:
  - name: windstream-input
    rules:
      # A restarted node has forgotten its stations, hence the look back. A station that has closed drops out after it.
      - alert: WindstreamStationSilent
        expr: time() - max by (station) (max_over_time(windstream_last_arrival_timestamp_seconds[3d])) > 12 * 3600
        labels: { severity: warning }
        annotations:
          summary: "Nothing has come from {{ $labels.station }} for 12 hours."
      - alert: WindstreamNoObservations
        expr: time() - max(max_over_time(windstream_last_arrival_timestamp_seconds[3d])) > 3 * 3600
        labels: { severity: critical }
        annotations:
          summary: Nothing has come from any station for 3 hours.
      # The highest bucket ends at 3 hours, and a quantile beyond it is given as that.
      - alert: WindstreamDeliveryLate
        expr: histogram_quantile(0.5, sum by (station, le) (rate(windstream_delivery_delay_seconds_bucket[3h]))) >= 3 * 3600
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "Most data from {{ $labels.station }} is over 3 hours old when it arrives."
      - alert: WindstreamRejects
        expr: sum(increase(windstream_rejects_total[30m])) > 0
        labels: { severity: warning }
        annotations:
          summary: Input was rejected in the last 30 minutes.
      - alert: WindstreamRecordsLost
        expr: sum(increase(windstream_records_lost_total[6h])) > 0 or sum(windstream_records_lost_total unless windstream_records_lost_total offset 6h) > 0
        labels: { severity: critical }
        annotations:
          summary: Records were deleted before they were read.
      # It often happens at a start, before the first scrape.
      - alert: WindstreamDisrupted
        expr: |
          sum by (kind) (increase(windstream_disruptions_total[6h])) > 0
            or sum by (kind) (windstream_disruptions_total unless windstream_disruptions_total offset 6h) > 0
        labels: { severity: critical }
        annotations:
          summary: "Products may be incomplete after this: {{ $labels.kind }}."
      - alert: WindstreamForecastRunningOut
        expr: max(windstream_forecast_valid_timestamp_seconds{quantity="10u"}) - time() < 3 * 3600
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The wind forecast reaches less than 3 hours ahead.

  - name: windstream-products
    rules:
      - alert: WindstreamWindsWithoutForecast
        expr: |
          sum by (satellite) (increase(windstream_counts_total{name="winds_without_background"}[30m]))
            / sum by (satellite) (increase(windstream_counts_total{name="winds"}[30m])) > 0.05
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.satellite }} winds have no model wind, so their directions may be reversed."
      - alert: WindstreamMonitoringFlag
        expr: sum by (satellite) (increase(windstream_counts_total{name="winds_under_monitoring_flag"}[30m])) > 0
        labels: { severity: critical }
        annotations:
          summary: "The monitoring flag is raised for {{ $labels.satellite }}."
      - alert: WindstreamQualityControlHigh
        expr: |
          sum by (satellite) (increase(windstream_counts_total{name="winds_failing_qc"}[6h]))
            / sum by (satellite) (increase(windstream_counts_total{name="winds"}[6h])) > 0.1
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: "Over 10 % of {{ $labels.satellite }} winds fail quality control."
      - alert: WindstreamProductsLate
        expr: histogram_quantile(0.9, sum by (family, le) (rate(windstream_product_latency_seconds_bucket[30m]))) > 300
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "A tenth of the {{ $labels.family }} products come over 5 minutes after their input."
      - alert: WindstreamJobSetAside
        expr: |
          sum(increase(windstream_jobs_set_aside_total[6h])) > 0
            or sum(windstream_jobs_set_aside_total unless windstream_jobs_set_aside_total offset 6h) > 0
        labels: { severity: critical }
        annotations:
          summary: A job failed at every attempt, and its products are missing.
      # Every node reports the one outbox that they share.
      - alert: WindstreamNoticesWaiting
        expr: min(windstream_notices_pending) > 0
        for: 15m
        labels: { severity: critical }
        annotations:
          summary: WIS 2.0 notices have been waiting for 15 minutes.

  - name: windstream-service
    rules:
      # During a rebalance two nodes may report one partition.
      - alert: WindstreamLagHigh
        expr: sum(max by (partition) (windstream_consumer_lag)) > 200
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Over 200 records have been waiting for 15 minutes.
      - alert: WindstreamStalled
        expr: sum(windstream_consumer_lag) > 0 unless sum(increase(windstream_products_total[5m])) > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: Records are waiting, and no product is being written.
      # The metric rises above zero only after Pipeline:StallAfter.
      - alert: WindstreamWaiting
        expr: max by (instance, what, cause) (windstream_stalled_seconds) > 0
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.what }} makes no progress on {{ $labels.instance }}: {{ $labels.cause }}"
      - alert: WindstreamNodeStandingBy
        expr: max by (instance) (windstream_standby) == 1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} differs from the other nodes, and has had no work for 15 minutes."
      - alert: WindstreamRetrying
        expr: sum by (instance) (increase(windstream_retries_total[5m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} keeps failing to reach a store or a sink."
      - alert: WindstreamNodeNotReady
        expr: max by (instance) (windstream_ready) == 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has not been ready for 10 minutes."
      - alert: WindstreamDown
        expr: absent(windstream_ready == 1)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No node is ready, or none can be scraped.
      - alert: WindstreamClusterSplit
        expr: |
          count(windstream_ready == 1 unless windstream_standby == 1)
            > min(windstream_cluster_members and windstream_ready == 1 unless windstream_standby == 1)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: A ready node knows fewer members than there are ready nodes.
