export { CombinedImpactPage as default } from "@/trials/combined-impact-page";
