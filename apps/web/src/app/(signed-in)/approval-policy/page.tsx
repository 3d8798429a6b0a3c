export { ApprovalPolicyPage as default } from "@/products/approval-policy-page";
