export { ProposalsPage as default } from "@/proposals/proposals-page";
