import { sum } from "@/lib/engines/figures.ts";
import { checkPlants, codes, step, weekly } from "./test-plant.ts";

const frozen = { masterFrozenWeeks: 2 };
const demand = weekly(100, "01", "08", "15", "22");

checkPlants("rows keep their identity", {
  "a new product code keeps the frozen weeks": {
    settings: frozen,
    tables: { demand },
    right: 200,
    async figure(plant) {
      await plant.publish("master");
      await plant.rename("products", "HINGE", "HINGE-2");
      return sum((await plant.masterGrid("replan")).output.slice(0, 2));
    },
  },
  "a new product under an old code does not take the old one's frozen lots": {
    settings: frozen,
    tables: { demand, machines: codes("SAW") },
    right: ["HINGE-2 on BANDSAW", "HINGE-2 on BANDSAW"],
    async figure(plant) {
      await plant.publish("master");
      await plant.rename("products", "HINGE", "HINGE-2");
      await plant.rename("machines", "SAW", "BANDSAW");
      await plant.add("products", { code: "HINGE" });
      await plant.add("routings", step(10, "BANDSAW"));
      const { problem } = await plant.plan("master", "replan");
      return problem.pins.map(({ product, resource }) => `${product} on ${resource}`);
    },
  },
});
