import { setUpExamples } from "../support/main-job.js";
import { type ServerOptions, startServer } from "../support/start-server.js";
import { openPage } from "./browser.js";

const PASSWORD = "a long enough password";

/** A server with nothing in it but accounts, which are named by role. */
export async function startCompany(options?: ServerOptions) {
  const server = await startServer(options);
  const as = (role: string) => server.as(role, undefined, PASSWORD);
  const team = {
    actuary: await as("actuary"),
    reviewer: await as("reviewer"),
    chief: await as("chief-actuary"),
  };
  /** Signed in through the API, which spares each test a page load. */
  async function pageOf(role: string, path: string) {
    await as(role);
    const page = await openPage(server.url);
    const query = `mutation { signIn(name: "${role}", password: "${PASSWORD}") { id } }`;
    await page.request.post("/graphql", { data: { query }, failOnStatusCode: true });
    await page.goto(path);
    await page.getByRole("button", { name: /^Account:/ }).waitFor();
    return page;
  }
  return { server, team, pageOf };
}

/** The example bases, products and portfolio: far less to value than the demo. */
export async function startExampleCompany(options?: ServerOptions) {
  const company = await startCompany(options);
  const { portfolioId } = await setUpExamples(company.team);
  return { ...company, portfolioId };
}

export type Company = Awaited<ReturnType<typeof startCompany>>;
export type ExampleCompany = Awaited<ReturnType<typeof startExampleCompany>>;
