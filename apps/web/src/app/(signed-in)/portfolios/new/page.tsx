export { ImportPage as default } from "@/portfolios/import-page";
