export { PortfoliosPage as default } from "@/portfolios/portfolios-page";
