// A real OpenID Connect provider on loopback, with new keys at each start. It prints its address.
// Usage: node identity_provider.mjs PORT. Anybody signs in by typing a name.
import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const ROLES = { anna: ["select", "review"], ben: ["review"], mes: ["select"] };
const FORM = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
<form method="post"><label>Name <input name="name"></label><button>Continue</button></form>`;

const server = createServer().listen(Number(process.argv[2]), "127.0.0.1");
await once(server, "listening");
const issuer = `http://127.0.0.1:${server.address().port}`;
const key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" });
const claimsOf = (name) => ({ preferred_username: name, roles: ROLES[name] ?? [] });
// A native client may come back to any port of loopback.
const workbench = { application_type: "native", redirect_uris: ["http://localhost/sign-in/return"] };

const provider = new Provider(issuer, {
  jwks: { keys: [{ ...key, kid: randomUUID() }] },
  cookies: { keys: [randomUUID()] },
  clients: [
    { ...workbench, client_id: "cardan", token_endpoint_auth_method: "none" },
    { ...workbench, client_id: "cardan-with-secret", client_secret: "s3cret" },
    { client_id: "mes", client_secret: "s3cret", grant_types: ["client_credentials"], response_types: [] },
  ],
  pkce: { required: () => true },
  claims: { profile: ["preferred_username", "roles"] },
  conformIdTokenClaims: false,
  findAccount: (_, name) => ({ accountId: name, claims: () => ({ sub: name, ...claimsOf(name) }) }),
  extraTokenClaims: (_, token) => claimsOf(token.accountId ?? token.clientId),
  features: {
    devInteractions: { enabled: false },
    clientCredentials: { enabled: true },
    resourceIndicators: {
      // The resource urn:NAME gives a token for the audience NAME.
      getResourceServerInfo: (_, urn) => ({ scope: "", audience: urn.slice(4), accessTokenFormat: "jwt" }),
    },
  },
});

async function interact(request, response) {
  if (request.method === "GET") return response.setHeader("Content-Type", "text/html").end(FORM);
  const accountId = new URLSearchParams(await text(request)).get("name");
  const { params } = await provider.interactionDetails(request, response);
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const granted = { login: { accountId }, consent: { grantId: await grant.save() } };
  await provider.interactionFinished(request, response, accountId ? granted : { error: "access_denied" });
}

const serve = provider.callback();
server.on("request", (request, response) =>
  (request.url.startsWith("/interaction/") ? interact : serve)(request, response),
);
console.log(issuer);
// The library prints notices here, and nobody reads on.
console.info = () => {};
