export { ValuationPage as default } from "@/valuations/valuation-page";
