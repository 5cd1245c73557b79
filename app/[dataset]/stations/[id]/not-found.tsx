export { UnknownStation as default } from '@/components/pages/station/UnknownStation';
