export { ExplorerPage as default } from "@/api-explorer/explorer-page";
