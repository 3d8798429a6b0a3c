export { ProposalPage as default } from "@/proposals/proposal-page";
