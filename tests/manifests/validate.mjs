// Checks a JSON array of Kubernetes objects against their schemas, and prints a line for each fault.
// Usage: node validate.mjs FILE
import { readFileSync } from "node:fs";

const packages = { "keda.sh": "@kubernetes-models/keda", "monitoring.coreos.com": "@kubernetes-models/prometheus-operator" };

// The validators accept unknown fields. But they read every field that they know, so one that they never read is misspelt.
function watch(value, path, unread) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item, index) => watch(item, `${path}/${index}`, unread));

  const fields = {};
  for (const [key, field] of Object.entries(value)) {
    const watched = watch(field, `${path}/${key}`, unread);
    const get = () => {
      unread.delete(`${path}/${key}`);
      return watched;
    };
    unread.add(`${path}/${key}`);
    Object.defineProperty(fields, key, { enumerable: true, get });
  }
  return fields;
}

async function faultsOf(object) {
  const { apiVersion, kind } = object;
  const unread = new Set();
  try {
    const model = (await import(`${packages[apiVersion.split("/")[0]] ?? "kubernetes-models"}/${apiVersion}/${kind}`))[kind];
    Object.setPrototypeOf(watch(object, "", unread), model.prototype).validate();
  } catch (error) {
    return [error.message];
  }
  return [...unread].map((path) => `${path} is not a known field`);
}

for (const object of JSON.parse(readFileSync(process.argv[2], "utf8"))) {
  for (const fault of await faultsOf(object)) console.log(`${object.kind} ${object.metadata?.name}: ${fault}`);
}
