import { buildSite } from "./site.mjs";

buildSite();
