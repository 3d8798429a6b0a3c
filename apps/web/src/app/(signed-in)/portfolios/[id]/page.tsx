export { PortfolioPage as default } from "@/portfolios/portfolio-page";
