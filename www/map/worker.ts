// What the map's workers do.

import init, { provideData } from "../engine/pkg/waterhole";
import { serve } from "../engine/serve";
import { paintRelief } from "./relief";

const services = { provideData, paintRelief };

export type MapServices = typeof services;

serve(services, init);
