# The production service, unchanged, and a replay beside it with the same settings.
# End a replay with `kubectl delete job`. `kubectl delete -k` would delete the service too.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: windstream
resources:
  - ../production
  - job.yaml
# The replay's own image, so that a new version can be tried on old data.
images:
  - name: windstream
    newName: registry.example.org/windstream # SITE
    newTag: 0.1.0
