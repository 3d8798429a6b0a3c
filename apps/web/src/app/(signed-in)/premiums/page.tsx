export { PremiumsPage as default } from "@/premiums/premiums-page";
