import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import Ajv from "ajv/dist/2020.js";
import generate, { astToString } from "openapi-typescript";
import { moapack, serve } from "./server.js";

const TOKEN = "token-of-the-test";
const example = (name) => readFileSync(new URL(`../../examples/${name}`, import.meta.url));

let server, document;
before(async () => {
  server = await serve([], TOKEN);
  document = await (await fetch(`${server.url}/openapi.json`)).json();
});
after(() => server.stop());

test("the OpenAPI document is valid", async () => {
  const validator = new Validator();
  assert.deepEqual(await validator.validate(structuredClone(document)), { valid: true });
  assert.equal(validator.resolveRefs().openapi, "3.1.0");
});

test("a generated client compiles, and gets the command's plan", async () => {
  mkdirSync("generated", { recursive: true });
  writeFileSync("generated/schema.d.ts", astToString(await generate(structuredClone(document))));
  const options = "--strict --skipLibCheck --module nodenext --target es2022 --outDir generated client.mts";
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...options.split(" ")], {
    stdio: "inherit",
  });
  const { packAndVerify } = await import("./generated/client.mjs");
  const { problem, plan, boxes, isValid } = await packAndVerify(server.url, TOKEN, {
    seed: 5,
    iterations: 50,
  });
  assert.deepEqual([boxes, isValid], [79, true]);
  assert.deepEqual(
    plan,
    JSON.parse(moapack("pack - --seed 5 --iterations 50 --json", JSON.stringify(problem))),
  );
});

test("the answers have what the document says, and no more", async () => {
  const schemas = structuredClone(document.components.schemas);
  for (const schema of Object.values(schemas)) if (schema.properties) schema.additionalProperties = false;
  const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(
    { components: { schemas } },
    "api",
  );
  const check = async (method, route, url, body) => {
    const response = await fetch(server.url + url, {
      method,
      body,
      headers: { Authorization: `Bearer ${TOKEN}` },
    });
    const { content } = document.paths[route][method.toLowerCase()].responses[response.status];
    const answer = await response.json();
    const isAsSaid = ajv.validate(`api${content[response.headers.get("Content-Type")].schema.$ref}`, answer);
    assert.ok(isAsSaid, `${url}: ${ajv.errorsText()}`);
    return answer;
  };
  const post = (route, query, body) => check("POST", route, `${route}?${query}`, body);
  const list = "name,length,width,height,quantity\nkettle,60,40,30,12\nlamp,,,,2\n";
  const plan = await post("/v1/pack", "iterations=2", example("forwarder.json"));
  await post("/v1/verify", "", JSON.stringify(plan));
  const asked = await post("/v1/convert", "container=40hc", list);
  assert.equal(asked.questions.length, 2);
  await post("/v1/read", "container=40hc&rows=9", list);
  await post("/v1/read", "container=semi-trailer&rows=9", example("order.xlsx"));
  const stages = "iterations=2&unit=cm&skip_unsized&pallet=eur-pallet:1m&container=20ft,shrink=length";
  assert.ok((await post("/v1/pack", stages, list)).pallets);
  const { id } = await post("/v1/jobs", "iterations=1000000000000", moapack("convert br7:1"));
  assert.equal((await check("DELETE", "/v1/jobs/{id}", `/v1/jobs/${id}`)).stopped_by, "request");
});
