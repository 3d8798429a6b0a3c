export { ModelPage as default } from "@/external-models/model-page";
