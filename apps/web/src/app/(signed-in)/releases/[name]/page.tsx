export { ReleasePage as default } from "@/external-models/release-page";
