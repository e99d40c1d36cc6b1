// What the map's workers do.
import { paintRelief } from "../map/relief";
import init, { provideData } from "./pkg/waterhole";
import { serve } from "./serve";

const services = { provideData, paintRelief };

export type MapServices = typeof services;

serve(services, init);
