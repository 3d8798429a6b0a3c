export { ModelsPage as default } from "@/external-models/models-page";
