import { onClick } from "./events.js";

onClick("[data-print]", () => print());
